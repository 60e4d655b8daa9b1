FROM node:22-slim AS build
WORKDIR /app
COPY package*.json *.tgz ./
RUN npm install
COPY . .
RUN npx skerry build --target standalone --out /site

# The folder needs only a runtime. It runs as well on node:22-slim or denoland/deno.
FROM oven/bun:1-slim
WORKDIR /site
COPY --from=build --chown=bun:bun /site .
USER bun
ENV HOST=0.0.0.0 PORT=3000
EXPOSE 3000
CMD ["bun", "server.js"]
