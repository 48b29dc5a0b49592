# syntax=docker/dockerfile:1
FROM node:22-bookworm-slim AS build
ENV KEYFOLD_SKIP_PREPARE=1 TURBO_TELEMETRY_DISABLED=1
WORKDIR /source
COPY . .
RUN npm ci --no-audit && npm run build
# The image gets the package's own files, and the versions of its dependencies that the lockfile names.
RUN mkdir /app \
  && npm pack --pack-destination /tmp \
  && tar -xzf /tmp/keyfold-*.tgz -C /app --strip-components 1 \
  && npm ci --omit=dev --workspaces=false --ignore-scripts --no-audit \
  && mv node_modules /app/

FROM node:22-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 OPERATOR_HOST=0.0.0.0 KEYFOLD_DATA_DIR=/data
WORKDIR /app
COPY --from=build /app .
RUN chmod +x apps/server/dist/cli.js \
  && ln -s /app/apps/server/dist/cli.js /usr/local/bin/keyfold \
  && install -d -o 1000 -g 1000 -m 0700 /data
# The image's `node` user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3000 3001
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 3000}/readyz`).then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
CMD ["keyfold", "start"]
