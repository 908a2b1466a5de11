# A coordinator and two shards, as in docs/distributed.md.
#
#   POSTGRES_PASSWORD=... docker compose -f docker/compose.yaml up --detach --wait
#   docker compose -f docker/compose.yaml exec coordinator psql -U postgres -c 'TABLE unbalanced'

x-server: &server
  build: { context: .., dockerfile: docker/Dockerfile }
  # The image's first-run server has no TCP port, so this waits for the real one.
  healthcheck: { test: [CMD, pg_isready, --host=127.0.0.1], interval: 2s, retries: 60 }

x-shard: &shard
  <<: *server
  volumes: [./init-shard:/docker-entrypoint-initdb.d/init.sh:ro]

services:
  shard0:
    <<: *shard
    environment: { POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?choose a password}", SHARD: 0 }
  shard1:
    <<: *shard
    environment: { POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?choose a password}", SHARD: 1 }
  coordinator:
    <<: *server
    environment: { POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?choose a password}", SHARDS: "shard0:5432 shard1:5432" }
    volumes: [./init-coordinator:/docker-entrypoint-initdb.d/init.sh:ro]
    depends_on:
      shard0: { condition: service_healthy }
      shard1: { condition: service_healthy }
