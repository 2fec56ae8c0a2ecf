"""Tests of the installed package. ArchiveIT installs it and runs these."""

import math
import os
import tempfile
import unittest
from pathlib import Path

import bdrcs
import numpy as np

RANDOM = np.random.default_rng(1)
SHARP = np.kron(RANDOM.uniform(0.1, 0.9, (8, 10)), np.ones((8, 8)))
KERNEL = np.array([[0, 0, 0], [0, 0.6, 0.3], [0, 0.1, 0]])
BLURRED = 0.6 * SHARP + 0.3 * np.roll(SHARP, 1, 1) + 0.1 * np.roll(SHARP, 1, 0)


def psnr(estimate):
    return -10 * math.log10(np.mean((estimate - SHARP) ** 2))


class ArraysTest(unittest.TestCase):
    def test_a_known_kernel_is_undone(self):
        result = bdrcs.deblur(
            BLURRED, psf=KERNEL, method="wiener", boundary="circular", **{"lambda": 1e-6}
        )
        self.assertGreater(psnr(result.image), psnr(BLURRED) + 20)
        np.testing.assert_allclose(result.kernel, KERNEL, atol=1e-6)
        self.assertEqual((result.verdict, result.confidence), ("restored", None))

    def test_shape_and_type_are_kept(self):
        colour = np.stack([BLURRED, BLURRED[::-1], BLURRED[:, ::-1]], -1)
        for image in (BLURRED.T, (255 * colour).astype(np.uint8), colour.astype(np.float16)):
            result = bdrcs.deblur(image, psf="disk:1").image
            self.assertEqual((result.shape, result.dtype), (image.shape, image.dtype))

    def test_channels_may_come_first(self):
        colour = np.stack([BLURRED, BLURRED[::-1], BLURRED[:, ::-1]])
        first = bdrcs.deblur(colour, psf=KERNEL, axes="CYX").image
        last = bdrcs.deblur(colour.transpose(1, 2, 0), psf=KERNEL).image
        np.testing.assert_array_equal(first, last.transpose(2, 0, 1))
        scores = bdrcs.score(colour, colour + 0.1, channels="rgb", axes="CYX")
        self.assertAlmostEqual(scores["psnr"], 20, 4)
        with self.assertRaisesRegex(bdrcs.InputError, "one image at a time"):
            bdrcs.deblur(colour, axes="ZYX")

    def test_masked_pixels_do_not_matter(self):
        seen = np.ones(SHARP.shape, bool)
        seen[20:30, 20:30] = False
        images = [np.where(seen, BLURRED, other) for other in (BLURRED, BLURRED[::-1])]
        one, other = (bdrcs.deblur(image, psf=KERNEL, mask=seen).image for image in images)
        np.testing.assert_allclose(one[seen], other[seen], atol=1e-6)
        np.testing.assert_array_equal(other[~seen], images[1][~seen])

    def test_scores_are_those_of_the_formulas(self):
        estimate = (SHARP + BLURRED) / 2
        scores = bdrcs.score(SHARP, estimate, blurred=BLURRED)
        self.assertAlmostEqual(scores["psnr"], psnr(estimate), 4)
        self.assertAlmostEqual(scores["isnr"], 20 * math.log10(2), 4)
        self.assertEqual(bdrcs.score(SHARP, SHARP)["psnr"], math.inf)
        self.assertEqual(bdrcs.score(SHARP, BLURRED, blurred=SHARP)["isnr"], -math.inf)

    def test_bad_input_is_named_and_the_next_call_works(self):
        with self.assertRaisesRegex(bdrcs.InputError, r"\(3, 64, 80\)"):
            bdrcs.deblur(np.stack([SHARP] * 3))
        with self.assertRaisesRegex(ValueError, "did you mean 'wiener'"):
            bdrcs.deblur(SHARP, method="weiner")
        with self.assertRaisesRegex(ValueError, "^estimate is 80x64 and sharp is 64x80"):
            bdrcs.score(SHARP, SHARP.T)
        self.assertAlmostEqual(bdrcs.score(SHARP, SHARP)["ssim"], 1)

    def test_a_note_becomes_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "colour is ignored"):
            bdrcs.score(np.stack([SHARP, SHARP / 2, SHARP], -1), BLURRED)

    def test_one_jvm_serves_until_it_dies(self):
        bdrcs.score(SHARP, BLURRED)
        first = bdrcs._SERVER._process
        bdrcs.score(SHARP, BLURRED)
        self.assertIs(bdrcs._SERVER._process, first)
        first.kill()
        first.wait()
        self.assertAlmostEqual(bdrcs.score(SHARP, BLURRED)["psnr"], psnr(BLURRED), 4)


class SweepTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def test_a_dict_gives_a_table_with_its_failures(self):
        np.save("001.npy", SHARP)
        Path("m.py").write_text("def f(image, by):\n    return image * (1 / by)\n")
        config = {
            "images": [Path("001.npy")],
            "blurs": {"type": "disk", "radius": 1},
            "methods": {"name": "m", "python": "m.py:f", "by": np.arange(2)},
        }
        with self.assertRaisesRegex(bdrcs.InputError, "allow-external"):
            bdrcs.sweep(config)
        with self.assertWarnsRegex(UserWarning, "not all points"):
            table = bdrcs.sweep(config, out="a run", allow_external=True)
        self.assertEqual(list(table.image), ["001", "001"])
        self.assertEqual(list(table.status), ["failed", "ok"])
        self.assertIn("ZeroDivisionError", table.message[0])
        self.assertAlmostEqual(table.isnr[1], 0, 3)
        self.assertTrue(Path("a run/report.html").is_file())
