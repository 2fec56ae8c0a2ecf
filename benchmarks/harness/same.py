"""A method that takes no time, so that the harness's own cost can be measured."""


def same(image: object, call: int) -> object:
    return image
