#!/usr/bin/env bash
# Usage: SPARK_HOME=DIR with-cluster.sh COMMAND...
# Runs a command beside a Spark master, two workers and a Connect server, all on free loopback
# ports, and stops them afterwards. The command finds the server in DVIG_SPARK_REMOTE.
set -euo pipefail
set -m # a process group for each daemon, so that a worker's executor ends with it

work=$(mktemp -d)
daemons=()
stop() {
	local status=$?
	for pid in "${daemons[@]}"; do kill -KILL -- "-$pid" 2>/dev/null || true; done
	wait 2>/dev/null
	if ((status)); then tail -n 15 "$work"/*.log >&2; fi
	rm -rf "$work"
}
trap stop EXIT
trap 'exit 1' INT TERM

start() { # NAME COMMAND...
	(cd "$work" && exec "${@:2}") >"$work/$1.log" 2>&1 </dev/null &
	daemons+=($!)
}

await() { # NAME PATTERN: prints the pattern's first match in the daemon's log
	local deadline=$((SECONDS + 900))
	until grep -s -m 1 -oE "$2" "$work/$1.log"; do
		if ((SECONDS > deadline)) || ! kill -0 "${daemons[@]: -1}" 2>/dev/null; then
			echo "Spark's $1 did not start." >&2
			return 1
		fi
		sleep 0.2
	done
}

export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 SPARK_LOCAL_DIRS="$work/local"
# Six short-lived JVMs share the cores: skip the optimising compiler and the parallel collector.
export JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.net.preferIPv4Stack=true -Djava.io.tmpdir=$work"
export SPARK_DAEMON_JAVA_OPTS="-Dspark.master.rest.enabled=false -Dspark.ui.enabled=false -Dspark.ui.killEnabled=false -Dspark.worker.timeout=600 -Dspark.network.timeout=600s"

start master "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 0 --webui-port 0
master=$(await master 'spark://127\.0\.0\.1:[0-9]+')
for worker in worker1 worker2; do
	start $worker "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.worker.Worker \
		--host 127.0.0.1 --webui-port 0 --cores 1 --memory 1g --work-dir "$work/$worker" "$master"
done
start connect "$SPARK_HOME/bin/spark-submit" --class org.apache.spark.sql.connect.service.SparkConnectServer --master "$master" \
	--conf spark.connect.grpc.binding.address=127.0.0.1 --conf spark.connect.grpc.binding.port=0 \
	--conf spark.driver.host=127.0.0.1 --conf spark.driver.bindAddress=127.0.0.1 --conf spark.ui.enabled=false \
	--conf spark.sql.shuffle.partitions=2 --conf spark.locality.wait=0 --conf spark.network.timeout=600s
address=$(await connect 'server started at: .*:[0-9]+')
await connect 'Registered executor .* ID 0' >/dev/null
await connect 'Registered executor .* ID 1' >/dev/null

set +m
DVIG_SPARK_REMOTE="sc://127.0.0.1:${address##*:}" "$@"
