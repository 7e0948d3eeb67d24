# limbcheck with PostgreSQL. Copy .env.example to .env first; see docs/going-live.md.
services:
  limbcheck:
    build: .
    env_file: .env
    environment:
      LIMBCHECK_DATABASE_URL: postgresql://limbcheck:${POSTGRES_PASSWORD}@database/limbcheck
    ports:
      - "127.0.0.1:8000:8000" # only the TLS proxy on this machine can reach it
    volumes:
      - files:/data
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 60s # time to finish the sends in hand
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

  database:
    image: postgres:16
    environment:
      POSTGRES_USER: limbcheck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on its socket.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "limbcheck"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
  files:
