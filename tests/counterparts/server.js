// Medplum's in-memory FHIR server and node-oidc-provider, joined by HTTP on one loopback port.
// They do the searching and the checking of clients. This file adds bearer tokens, paging links
// and faults. It prints its address, and ends when its standard input closes.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { getStatus, indexSearchParameterBundle, indexStructureDefinitionBundle } from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { FhirRouter, MemoryRepository } from "@medplum/fhir-router";
import Provider from "oidc-provider";

indexStructureDefinitionBundle(readJson("fhir/r4/profiles-types.json"));
indexStructureDefinitionBundle(readJson("fhir/r4/profiles-resources.json"));
indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));

const router = new FhirRouter();
let repository, provider, faults, requests;

const controls = {
  reset({ clients, tokenSeconds }) {
    repository = new MemoryRepository();
    faults = {};
    requests = [];
    provider = new Provider(`${origin}/auth`, {
      clients,
      scopes: ["openid", "email", "system/Patient.rs"],
      features: { clientCredentials: { enabled: true } },
      enabledJWA: { clientAuthSigningAlgValues: ["RS384", "ES384"] },
      pkce: { required: () => true },
      ttl: { ClientCredentials: tokenSeconds },
    });
    provider.on("client_credentials.saved", (token) => (faults.token = token));
  },
  put: (resource) => repository.updateResource(resource),
  delete: ({ id }) => repository.deleteResource("Patient", id),
  faults: (given) => void Object.assign(faults, given),
  revoke: () => faults.token.destroy(),
  requests: () => requests,
};

async function fhir(request, url) {
  if (url.pathname === "/fhir/.well-known/smart-configuration") {
    return [200, { token_endpoint: `${origin}/auth/token` }];
  }
  if (faults.delay) await new Promise((resume) => setTimeout(resume, faults.delay * 1000));
  if (faults.status) return [faults.status, { resourceType: "OperationOutcome" }];
  const bearer = request.headers.authorization?.replace("Bearer ", "");
  const token = bearer && (await provider.ClientCredentials.find(bearer));
  if (token?.scope !== "system/Patient.rs") return [401, { resourceType: "OperationOutcome" }];

  const query = new URLSearchParams(url.search);
  if (faults.ignoreSearch) query.delete("identifier");
  if (faults.pageSize) query.set("_count", faults.pageSize);
  const path = `${url.pathname.replace("/fhir", "")}?${query}`;
  const asked = { method: request.method, url: path, pathname: "", params: {}, query: {} };
  const [outcome, body] = await router.handleRequest(asked, repository);
  const seen = Number(query.get("_offset")) + (body?.entry?.length ?? 0);
  if (faults.pageSize && seen < body?.total) {
    query.set("_offset", seen);
    body.link = [{ relation: "next", url: `${faults.nextOrigin ?? origin}/fhir/Patient?${query}` }];
  }
  return [getStatus(outcome), body ?? outcome];
}

const server = createServer(async (request, response) => {
  const url = new URL(request.url, origin);
  const [, part, name] = url.pathname.split("/");
  if (part !== "control") requests.push(`${request.method} ${url.pathname}`);
  if (part === "auth") {
    request.originalUrl = request.url; // how the provider learns where it is mounted
    request.url = request.url.replace("/auth", "");
    return provider.callback()(request, response);
  }
  const [status, body] =
    part === "control" ? [200, await controls[name](await json(request))] : await fhir(request, url);
  response.writeHead(status, { "Content-Type": "application/fhir+json" });
  response.end(JSON.stringify(body ?? null));
});

let origin;
server.listen(0, "127.0.0.1", () => {
  origin = `http://127.0.0.1:${server.address().port}`;
  console.log(origin);
});
process.stdin.on("end", () => process.exit()).resume();
