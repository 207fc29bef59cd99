#!/bin/sh
# Writes the stubs and their types beside client.py.
set -eu
cd "$(dirname "$0")"

# The system's protoc comes first, since Debian 12's grpc_tools is too old for `optional` fields.
if plugin=$(command -v grpc_python_plugin); then
  set -- protoc --plugin=protoc-gen-grpc_python="$plugin"
else
  set -- python3 -m grpc_tools.protoc
fi

"$@" -I ../../protos -I .. --python_out=. --grpc_python_out=. --mypy_out=quiet:. --mypy_grpc_out=quiet:. \
  ../../protos/assortment/v1/*.proto ../error_details.proto
