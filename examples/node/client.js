// Streams a solve and a sweep, then shows a refused request. Usage: node client.js [HOST:PORT]
import { join } from "node:path";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

/** @import { ProtoGrpcType as Contract } from "./generated/assortment_service" */
/** @import { ProtoGrpcType as ErrorDetails } from "./generated/error_details" */
/** @import { Store } from "./generated/assortment/v1/Store" */
/** @import { StreamSolveResponse__Output as SolveEvent } from "./generated/assortment/v1/StreamSolveResponse" */
/** @import { SweepResponse__Output as SweepPoint } from "./generated/assortment/v1/SweepResponse" */

const definitions = loadSync(["assortment/v1/assortment_service.proto", "error_details.proto"], {
  includeDirs: [join(import.meta.dirname, "../../protos"), join(import.meta.dirname, "..")],
  enums: String,
  defaults: true,
  oneofs: true,
});
const loaded = /** @type {unknown} */ (grpc.loadPackageDefinition(definitions));
const protos = /** @type {Contract & ErrorDetails} */ (loaded);
const address = process.argv[2] ?? "127.0.0.1:50051";
const client = new protos.assortment.v1.AssortmentService(address, grpc.credentials.createInsecure());

/** @param {Store} store */
async function solve(store) {
  /** @type {AsyncIterable<SolveEvent>} */
  const events = client.streamSolve({ store });
  for await (const { progress, result, summary } of events) {
    if (progress) {
      console.log(`${progress.categoryId}: solving`);
    } else if (result) {
      const delisted = result.skus.filter((sku) => !sku.keep).map((sku) => sku.id);
      console.log(`${result.categoryId}: delist ${delisted.join(", ")}`);
    } else if (summary?.metrics) {
      const { initialObjective, objective } = summary.metrics;
      console.log(`${summary.storeId}: profit ${initialObjective.toFixed(2)} -> ${objective.toFixed(2)}`);
    }
  }
}

/** @param {Store} store */
async function sweep(store) {
  /** @type {AsyncIterable<SweepPoint>} */
  const points = client.sweep({ store, axes: [{ parameter: "PARAMETER_KEEPING_COST", values: [0, 6, 12] }] });
  for await (const { parameters, summary } of points) {
    console.log(`keeping cost ${parameters?.keepingCost}: keep ${summary?.metrics?.keptCount} SKUs`);
  }
}

/** @param {grpc.ServiceError} error */
function fieldViolations(error) {
  const { Status, BadRequest } = protos.error_details;
  return error.metadata
    .get("grpc-status-details-bin")
    .flatMap((trailer) => Status.deserialize(Buffer.from(trailer)).details)
    .filter((detail) => detail.type_url.endsWith("/google.rpc.BadRequest"))
    .flatMap((detail) => BadRequest.deserialize(detail.value).fieldViolations);
}

const assam = { id: "assam", units: 4, unitMargin: 6 };
const skus = [
  assam,
  { id: "green", units: 12, unitMargin: 2 },
  { id: "mint", units: 7, unitMargin: 3 },
  { id: "oolong", units: 7, unitMargin: 5 },
];
const parameters = { substitutionRatio: 0.42, keepingCost: 6, minConservationRatio: 0.6 };
const store = { id: "high-street", categories: [{ id: "tea", skus }], parameters };

await solve(store);
await sweep(store);

assam.units = -4;
parameters.substitutionRatio = 42;
await solve(store).catch((/** @type {grpc.ServiceError} */ error) => {
  if (error.code !== grpc.status.INVALID_ARGUMENT) {
    throw error;
  }
  for (const { field, description } of fieldViolations(error)) {
    console.log(`refused: ${field} ${description}`);
  }
});

client.close();
