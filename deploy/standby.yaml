# Written by `multicell compose`; see docs/guides/deployment.md. Results go to results/ beside this file.
x-container: &container
  build: {context: "..", dockerfile: deploy/Dockerfile}
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-node: &node
  <<: *container
  environment:
    MULTICELL_LISTEN: 0.0.0.0:7400
    MULTICELL_PRIVATE_NETWORK: "true"
    MULTICELL_JAVA_OPTS: ${MULTICELL_JAVA_OPTS:--XX:TieredStopAtLevel=1}
  healthcheck:
    # A live node greets each connection in HTTP/2, and a frozen one does not. This needs no second JVM.
    test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/7400 && read -r -t 4 -N 1 <&3"]
    interval: 2s
    timeout: 5s
    retries: 3
    start_period: 120s

services:
  bs-0:
    <<: *node
    command: [bs, --cell=0]
    networks: {harness: {}, backhaul: {aliases: [bs-0-backhaul]}}

  bs-1:
    <<: *node
    command: [bs, --cell=1]
    networks: {harness: {}, backhaul: {aliases: [bs-1-backhaul]}}

  bs-2:
    <<: *node
    command: [bs, --cell=2]
    networks: {harness: {}, backhaul: {aliases: [bs-2-backhaul]}}

  controller:
    <<: *node
    command: [controller]
    networks: {harness: {}, backhaul: {aliases: [controller-backhaul]}}

  standby:
    <<: *node
    command: [standby]
    networks: {harness: {}, backhaul: {aliases: [standby-backhaul]}}

  emulator:
    <<: *container
    command: ["live", "--listen=0.0.0.0:8471", "--set=controller.standby=warm"]
    environment:
      MULTICELL_NODES: bs-0=bs-0:7400,bs-1=bs-1:7400,bs-2=bs-2:7400,controller=controller:7400,standby=standby:7400
      MULTICELL_BACKHAUL: bs-0=bs-0-backhaul:7400,bs-1=bs-1-backhaul:7400,bs-2=bs-2-backhaul:7400,controller=controller-backhaul:7400,standby=standby-backhaul:7400
      MULTICELL_SCENARIO: ${MULTICELL_SCENARIO:-default}
      MULTICELL_PRIVATE_NETWORK: "true"
      MULTICELL_LIVE_TOKEN: ${MULTICELL_LIVE_TOKEN:-}
      MULTICELL_JAVA_OPTS: ${MULTICELL_JAVA_OPTS:-}
      MULTICELL_NODE_TIMEOUT: ${MULTICELL_NODE_TIMEOUT:-5s}
    volumes:
      - ./results:/work/results:z
      - {type: bind, source: "${MULTICELL_INPUT:-.}", target: /input, read_only: true, bind: {propagation: rprivate}}
    networks: [harness, default]
    ports: ["127.0.0.1:${MULTICELL_LIVE_PORT:-8471}:8471"]
    stop_grace_period: 60s
    depends_on:
      results: {condition: service_healthy}
      bs-0: {condition: service_healthy}
      bs-1: {condition: service_healthy}
      bs-2: {condition: service_healthy}
      controller: {condition: service_healthy}
      standby: {condition: service_healthy}

  # Docker makes a missing results/ as root. This opens it to the emulator's user and to yours, and runs no multicell
  # code. It then waits, because --exit-code-from stops everything when any container exits.
  results:
    <<: *container
    user: "0"
    cap_add: [FOWNER]
    network_mode: none
    entrypoint: [sh, /opt/multicell/open-results]
    volumes: ["./results:/work/results:z"]
    healthcheck:
      test: [CMD, test, -e, /tmp/opened]
      interval: 2s
      start_period: 120s

networks:
  backhaul: {internal: true}
  harness: {internal: true}
