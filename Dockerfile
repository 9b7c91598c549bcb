# docs/deployment.md says how to run this. Debian 12 works as a base too.
ARG BASE=debian:13-slim

FROM ${BASE} AS system
# The STEP library links to libGL, though it draws nothing.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        ca-certificates python3-venv tini libgl1 \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fontconfig \
        fonts-liberation fonts-noto-cjk fonts-noto-core fonts-noto-color-emoji \
    && rm -rf /var/lib/apt/lists/* \
    && python3 -m venv /opt/cyclonedesk \
    && useradd --uid 10001 --user-group --home-dir /tmp cyclonedesk \
    && install -d -o cyclonedesk -g cyclonedesk -m 700 /data
ENV PATH=/opt/cyclonedesk/bin:$PATH

# The list alone, so that the libraries are installed again only when it changes.
FROM system AS requirements
COPY pyproject.toml /
RUN python -c "import tomllib; project = tomllib.load(open('/pyproject.toml', 'rb'))['project']; \
print(*project['dependencies'], *project['optional-dependencies']['cad'], sep='\n')" > /requirements.txt

FROM system
COPY --from=requirements /requirements.txt /usr/src/
RUN pip install --no-cache-dir --requirement /usr/src/requirements.txt
COPY . /usr/src/cyclonedesk
RUN pip install --no-cache-dir --no-deps /usr/src/cyclonedesk

# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
ENV CYCLONEDESK_DATA_DIR=/data LANG=C.UTF-8 PYTHONUNBUFFERED=1
VOLUME /data
WORKDIR /data
EXPOSE 8000
# http.client, since urllib would go through a company's proxy.
HEALTHCHECK --interval=30s --timeout=15s --start-period=2m CMD ["python", "-c", \
    "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health/'); exit(c.getresponse().status != 200)"]
# Process 1 ignores SIGTERM until it sets a handler, and must collect orphans.
ENTRYPOINT ["tini", "--"]
CMD ["cyclonedesk", "serve", "--host", "0.0.0.0"]
