# Needs STOPWISE_DB_PASSWORD, in the environment or in a file named .env. See docs/deployment.md.

x-stopwise: &stopwise
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  environment:
    STOPWISE_DATABASE_URL: postgresql://stopwise@db/stopwise
    PGPASSWORD: ${STOPWISE_DB_PASSWORD:?Choose a password for the database}
    STOPWISE_PUBLIC_URL: ${STOPWISE_PUBLIC_URL:-}
    STOPWISE_TRUSTED_PROXIES: ${STOPWISE_TRUSTED_PROXIES:-}
  depends_on:
    db:
      condition: service_healthy

services:
  web:
    <<: *stopwise
    ports: ["${STOPWISE_LISTEN:-127.0.0.1:8000}:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz', timeout=5)"]
      interval: 15s
      start_period: 60s

  worker:
    <<: *stopwise
    command: [stopwise, worker, --heartbeat-file, /tmp/heartbeat]
    healthcheck:
      test: [CMD-SHELL, "find /tmp/heartbeat -mmin -1 | grep -q ."]
      interval: 15s
      start_period: 60s

  db:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: stopwise
      POSTGRES_PASSWORD: ${STOPWISE_DB_PASSWORD:?Choose a password for the database}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, since the server that first sets the database up listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, stopwise]
      interval: 5s
      start_period: 60s

volumes:
  database:
