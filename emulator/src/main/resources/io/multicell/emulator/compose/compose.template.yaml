# Written by `multicell compose`; see docs/guides/deployment.md. Results go to results/ beside this file.
x-container: &container
  @image@
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-node: &node
  <<: *container
  environment:
    MULTICELL_LISTEN: 0.0.0.0:@port@
    MULTICELL_PRIVATE_NETWORK: "true"
    MULTICELL_JAVA_OPTS: ${MULTICELL_JAVA_OPTS:--XX:TieredStopAtLevel=1}
  healthcheck:
    @check@
    interval: 2s
    timeout: 5s
    retries: 3
    start_period: 120s

services:
@nodes@
  emulator:
    <<: *container
    command: [@command@]
    environment:
      @environment@
      MULTICELL_JAVA_OPTS: ${MULTICELL_JAVA_OPTS:-}
      MULTICELL_NODE_TIMEOUT: ${MULTICELL_NODE_TIMEOUT:-5s}
    volumes:
      @volumes@
    @reach@
    depends_on:
      results: {condition: service_healthy}
      @dependencies@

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
