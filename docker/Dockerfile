# docker build -f docker/Dockerfile .
ARG POSTGRES=postgres:15-bookworm

FROM ${POSTGRES} AS builder
COPY . /pg_war
WORKDIR /pg_war
RUN scripts/install-packages build package && make package

FROM ${POSTGRES}
COPY --from=builder /pg_war/build/*.deb /tmp/
RUN apt-get update && apt-get install --yes --no-install-recommends /tmp/*.deb \
    && rm -rf /tmp/*.deb /var/lib/apt/lists/*
