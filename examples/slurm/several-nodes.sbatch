#!/bin/bash
# A sweep on a Spark cluster that lives as long as the job, and is made of the launcher's own jars.
# Submit it from the folder that holds the launcher, which all nodes must see, and again to resume:
#   sbatch examples/slurm/several-nodes.sbatch my.yaml --out runs/my
# Options of sbatch that come before this file's name replace those below.
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --mem=64G
#SBATCH --time=8:00:00
# The signal comes two minutes before the limit, which leaves time to write a partial report.
#SBATCH --signal=B:TERM@120
set -eu

./bdrcs --version
lib=$PWD/lib
[ -d "$lib" ] || lib=$PWD/bdrcs-spark/target
export SPARK_HOME=$lib/spark SPARK_SCALA_VERSION=2.13
host=${SPARK_LOCAL_IP:-$(hostname)}
port=$((20000 + SLURM_JOB_ID % 10000))
# The first node also runs the driver and the master.
executor=$((SLURM_MEM_PER_NODE * 6 / 10))m
driver=$((SLURM_MEM_PER_NODE * 2 / 10))m

# Without a secret, anyone on the cluster could run code as you. Only you can read this folder.
work=$(mktemp -d "$PWD/spark-$SLURM_JOB_ID.XXXXXX")
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT
cat >"$work/options" <<END
-Dspark.authenticate=true
-Dspark.authenticate.secret=$(od -An -N32 -tx1 /dev/urandom | tr -d ' \n')
-Dspark.master.rest.enabled=false
-Dspark.ui.enabled=false
-Dspark.ui.killEnabled=false
-Dspark.executor.memory=$executor
-Dspark.executor.extraJavaOptions=-XX:+UseParallelGC
END

spark=("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx512m "@$lib/spark.options" "@$work/options" -cp "$lib/spark/jars/*")
"${spark[@]}" org.apache.spark.deploy.master.Master --host "$host" --port "$port" --webui-port 0 \
  >"slurm-$SLURM_JOB_ID.master.log" 2>&1 &
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" "${spark[@]}" org.apache.spark.deploy.worker.Worker \
  --cores "$SLURM_CPUS_PER_TASK" --memory "$executor" --webui-port 0 --work-dir "$work/workers" \
  "spark://$host:$port" >"slurm-$SLURM_JOB_ID.workers.log" 2>&1 &

# A relative path, as the launcher splits its options at spaces.
BDRCS_JAVA_OPTS="-Xmx$driver @${work##*/}/options ${BDRCS_JAVA_OPTS:-}" \
  ./bdrcs sweep "$@" --master "spark://$host:$port" &
sweep=$!
# The signal ends the first wait, and the second lasts until the report is written.
trap 'kill "$sweep"; wait "$sweep"; exit' TERM
wait "$sweep"
