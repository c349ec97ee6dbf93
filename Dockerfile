FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml uv.lock README.md ./
COPY migrations migrations
COPY service service
RUN python -m venv /opt/uv && /opt/uv/bin/pip install --no-cache-dir "uv>=0.13,<0.14"
RUN UV_PROJECT_ENVIRONMENT=/opt/trackwear /opt/uv/bin/uv sync --frozen --no-default-groups --no-editable --compile-bytecode

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home --home-dir /data trackwear
COPY --from=build /opt/trackwear /opt/trackwear
ENV PATH=/opt/trackwear/bin:$PATH
USER 10001
# Without TRACKWEAR_DATABASE_URL, the SQLite file is made here.
WORKDIR /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=15s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/readyz'); assert c.getresponse().status == 200"]
CMD ["trackwear", "serve", "--host", "0.0.0.0", "--require-keys"]
