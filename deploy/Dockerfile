# Build from the repository's root: docker build -t multicell -f deploy/Dockerfile .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip package \
    && mkdir /image \
    && cp emulator/target/multicell.jar multicell deploy/entrypoint deploy/open-results /image \
    && chmod -R 755 /image

FROM eclipse-temurin:17-jre
# For Python plug-ins: --build-arg PYTHON=true. The classic builder would build a stage of its own even when unused.
ARG PYTHON=false
RUN if [ "$PYTHON" = true ] && ! python3 -c 'import numpy' 2>/dev/null; then \
      apt-get update -qq \
      && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends python3 python3-numpy \
      && rm -rf /var/lib/apt/lists/*; \
    fi
COPY --from=build /image /opt/multicell
ENV PATH=/opt/multicell:$PATH
# The first command makes the archive of classes that speeds up every later start.
RUN multicell --version
WORKDIR /work
RUN mkdir results && chmod 777 results
USER 10001:10001
ENTRYPOINT ["/opt/multicell/entrypoint"]
CMD ["--help"]
