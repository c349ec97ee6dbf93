# PostgreSQL, the API and a worker. docs/operation.md says how to set the password and make the first key.
name: trackwear

x-trackwear: &trackwear
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 2m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    TRACKWEAR_DATABASE_URL: postgresql://trackwear@db/trackwear
    # Apart from the URL, so that any character may stand in it.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
  depends_on:
    db:
      condition: service_healthy

services:
  db:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: trackwear
      POSTGRES_DB: trackwear
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: during its first start, the server answers on its socket before it is ready.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, trackwear]
      interval: 5s
      start_period: 60s

  api:
    <<: *trackwear
    command: [trackwear, serve, --host, 0.0.0.0, --require-keys, --no-worker]
    ports:
      - "${TRACKWEAR_PUBLISH:-127.0.0.1:8000}:8000"
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/readyz'); assert c.getresponse().status == 200
      interval: 10s
      timeout: 15s
      start_period: 60s

  worker:
    <<: *trackwear
    command: [trackwear, worker]
    healthcheck:
      test: [CMD, trackwear, worker, --check]
      interval: 30s
      timeout: 20s
      start_period: 60s

volumes:
  database:
