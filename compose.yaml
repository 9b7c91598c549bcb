# CycloneDesk, PostgreSQL and a nightly backup. Settings go in .env, beside this file: see docs/deployment.md.
name: cyclonedesk

x-database: &database
  DATABASE_URL: postgresql://cyclonedesk@db/cyclonedesk
  # Apart from the URL, where it would need percent-encoding.
  PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}

x-confined: &confined
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: [no-new-privileges]
  restart: unless-stopped

services:
  app:
    <<: *confined
    build: .
    image: localhost/cyclonedesk
    ports: ["127.0.0.1:8000:8000"]
    env_file: .env # every setting: CYCLONEDESK_URL, mail, single sign-on, CYCLONEDESK_PASSWORDS and the rest
    environment: *database
    volumes: ["data:/data"]
    stop_grace_period: 40s # open requests get 30
    depends_on:
      db: {condition: service_healthy}

  db:
    image: postgres:17
    environment:
      POSTGRES_USER: cyclonedesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, which is closed while the first start creates the database.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cyclonedesk]
      interval: 5s
      retries: 24
    restart: unless-stopped

  backup:
    <<: *confined
    build: .
    image: localhost/cyclonedesk-backup
    environment: *database
    volumes: ["backups:/data"]
    # One for each day, which begins at 02:00 UTC. Looking every 5 minutes makes up for a failure or a night switched off.
    command:
      - sh
      - -c
      - |
        while true; do
          file=nightly-$$(date --utc --date='2 hours ago' +%F).zip
          [ -e $$file ] || { cyclonedesk backup $$file && find . -maxdepth 1 -name '*nightly-*' -mtime +13 -delete; }
          sleep 300
        done
    healthcheck:
      test: [CMD-SHELL, "find . -maxdepth 1 -name 'nightly-*.zip' -mmin -1500 | grep -q ."]
    depends_on:
      app: {condition: service_healthy}

volumes:
  data:
  database:
  backups:
