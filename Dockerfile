FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY app app
COPY solvers solvers
COPY templates templates
COPY migrations migrations
RUN python -m venv /opt/stopwise && /opt/stopwise/bin/pip install --no-cache-dir --constraint constraints.txt '.[postgres]'

FROM python:3.11-slim
COPY --from=build /opt/stopwise /opt/stopwise
RUN useradd --uid 10001 --create-home stopwise && install --directory --owner stopwise /data
# On its own, the image keeps a SQLite file in /data. docker-compose.yml gives it PostgreSQL instead.
ENV PATH=/opt/stopwise/bin:$PATH STOPWISE_DATABASE_URL=sqlite:////data/stopwise.db
VOLUME /data
USER 10001
EXPOSE 8000
CMD ["stopwise", "serve", "--host", "0.0.0.0", "--port", "8000"]
