package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.point.Job;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunWriter;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerTest {
  private static final String CONFIG =
      """
      images: dataset:bundled/camera
      prepare: {size: 64}
      blurs: {type: disk, radius: [1, 2]}
      methods: {name: meet, command: [sh, meet.sh, '{input}', '{output}']}
      """;

  /** Each run of the program waits for the other, and succeeds if it sees it running. */
  private static final String SCRIPT =
      """
      touch running.$$
      for try in $(seq %d); do
        [ $(ls running.* | wc -l) -lt 2 ] || exec cp "$1" "$2"
        sleep 0.05
      done
      rm running.$$
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tasksRunAtOnceOnlyIfTheHeapHasRoomForBoth(boolean room) throws Exception {
    Files.writeString(folder.resolve("meet.sh"), SCRIPT.formatted(room ? 1200 : 10));
    Plan plan = Plans.of(folder, CONFIG);
    try (RunWriter writer = new RunWriter(RunFolder.of(folder.resolve("out")), note -> {})) {
      Worker worker = new Worker(Job.of(plan), writer, room ? 0 : Runtime.getRuntime().maxMemory());
      Task.Wishes none = new Task.Wishes(Set.of(), Map.of(), Map.of(), false);
      List<FutureTask<Task.Result>> tasks = new ArrayList<>();
      for (PlannedPoint planned : plan.points()) {
        tasks.add(
            new FutureTask<>(
                () ->
                    worker.run(new Task(0, List.of(List.of(planned)), 1, none, Map.of(), false))));
      }

      tasks.forEach(task -> new Thread(task).start());

      for (FutureTask<Task.Result> task : tasks) {
        assertThat(task.get().results().get(0).ok()).isEqualTo(room);
      }
    }
  }
}
