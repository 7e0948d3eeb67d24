FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY scoring scoring
COPY storage storage
COPY bot bot
RUN python -m venv /opt/limbcheck \
    && /opt/limbcheck/bin/pip install --no-cache-dir --constraint constraints.txt ".[postgres]"

FROM python:3.11-slim
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data limbcheck \
    && install --directory --owner limbcheck --group limbcheck --mode 700 /data
COPY --from=build /opt/limbcheck /opt/limbcheck
ENV PATH="/opt/limbcheck/bin:$PATH" \
    PYTHONUNBUFFERED=1 \
    LIMBCHECK_DATABASE_URL=sqlite:////data/limbcheck.sqlite3
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client as h, sys; c = h.HTTPConnection('127.0.0.1', 8000, timeout=5); c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"]
ENTRYPOINT ["limbcheck"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
