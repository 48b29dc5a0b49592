# Keyfold, Postgres and a proxy that gets its own TLS certificates. See docs/operate/containers.md.
name: keyfold

services:
  keyfold:
    build: .
    restart: unless-stopped
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 30s
    environment:
      WEBAUTHN_ORIGIN: https://${KEYFOLD_DOMAIN:?Set it in .env to the host name for customers}
      WEBAUTHN_RP_ID: ${WEBAUTHN_RP_ID:-}
      OPERATOR_ORIGIN: https://${CONSOLE_DOMAIN:?Set it in .env to the host name of the console}
      KEYFOLD_SECRET: ${KEYFOLD_SECRET:?Set it in .env to the output of openssl rand -hex 32}
      SMTP_URL: ${SMTP_URL:-}
      POSTMARK_TOKEN: ${POSTMARK_TOKEN:-}
      MAIL_FROM: ${MAIL_FROM:-}
      METRICS_TOKEN: ${METRICS_TOKEN:-}
      DATABASE_URL: postgres://keyfold@postgres/keyfold
      PGPASSWORD: ${DATABASE_PASSWORD:?Set it in .env to the output of openssl rand -hex 16}
      TRUSTED_PROXIES: &proxy-subnet ${PROXY_SUBNET:-172.29.81.0/28}
    # volumes: ["./keyfold.config.ts:/app/keyfold.config.ts:ro"]
    networks: [proxy, database]
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18-bookworm
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to the output of openssl rand -hex 16}
      DATABASE_PASSWORD: ${DATABASE_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
      - ./deploy/create-database.sql:/docker-entrypoint-initdb.d/create-database.sql:ro
    networks: [database]
    healthcheck:
      # Over TCP, which is off until the first start has made the database.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
      interval: 5s
      start_period: 60s

  caddy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443", "443:443/udp"]
    environment:
      KEYFOLD_DOMAIN: ${KEYFOLD_DOMAIN}
      CONSOLE_DOMAIN: ${CONSOLE_DOMAIN}
      CONSOLE_NETWORKS: ${CONSOLE_NETWORKS:-0.0.0.0/0 ::/0}
    volumes:
      - caddy:/data
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
    networks: [proxy]
    depends_on: [keyfold]

networks:
  proxy:
    ipam:
      config:
        - subnet: *proxy-subnet
  database:
    internal: true

volumes:
  postgres:
  caddy:
