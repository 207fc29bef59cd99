"""Streams a solve and a sweep, then shows a refused request. Usage: python3 client.py [HOST:PORT]"""

import sys
from collections.abc import Iterator

import grpc

from assortment.v1.assortment_service_pb2_grpc import AssortmentServiceStub
from assortment.v1.parameter_pb2 import PARAMETER_KEEPING_COST
from assortment.v1.solve_pb2 import StreamSolveRequest
from assortment.v1.store_pb2 import Category, Parameters, Sku, Store
from assortment.v1.sweep_pb2 import Axis, SweepRequest
from error_details_pb2 import BadRequest, Status


def solve(client: AssortmentServiceStub, store: Store) -> None:
    for event in client.StreamSolve(StreamSolveRequest(store=store)):
        if event.HasField("progress"):
            print(f"{event.progress.category_id}: solving")
        elif event.HasField("result"):
            delisted = [sku.id for sku in event.result.skus if not sku.keep]
            print(f"{event.result.category_id}: delist {', '.join(delisted)}")
        elif event.HasField("summary"):
            metrics = event.summary.metrics
            print(f"{event.summary.store_id}: profit {metrics.initial_objective:.2f} -> {metrics.objective:.2f}")


def sweep(client: AssortmentServiceStub, store: Store) -> None:
    axis = Axis(parameter=PARAMETER_KEEPING_COST, values=[0, 6, 12])
    for point in client.Sweep(SweepRequest(store=store, axes=[axis])):
        print(f"keeping cost {point.parameters.keeping_cost:g}: keep {point.summary.metrics.kept_count} SKUs")


def field_violations(error: grpc.RpcError) -> Iterator[BadRequest.FieldViolation]:
    for trailer in error.trailing_metadata():
        if trailer.key == "grpc-status-details-bin":
            for detail in Status.FromString(trailer.value).details:
                if detail.TypeName() == "google.rpc.BadRequest":
                    yield from BadRequest.FromString(detail.value).field_violations


def main(address: str = "127.0.0.1:50051") -> None:
    skus = [
        Sku(id="assam", units=4, unit_margin=6),
        Sku(id="green", units=12, unit_margin=2),
        Sku(id="mint", units=7, unit_margin=3),
        Sku(id="oolong", units=7, unit_margin=5),
    ]
    parameters = Parameters(substitution_ratio=0.42, keeping_cost=6, min_conservation_ratio=0.6)
    store = Store(id="high-street", categories=[Category(id="tea", skus=skus)], parameters=parameters)

    with grpc.insecure_channel(address) as channel:
        client = AssortmentServiceStub(channel)
        solve(client, store)
        sweep(client, store)

        store.categories[0].skus[0].units = -4
        store.parameters.substitution_ratio = 42
        try:
            solve(client, store)
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.INVALID_ARGUMENT:
                raise
            for violation in field_violations(error):
                print(f"refused: {violation.field} {violation.description}")


if __name__ == "__main__":
    main(*sys.argv[1:])
