# From the root of the checkout: docker build --file server/Dockerfile --tag assortment-server:0.2.0 .

FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN dotnet publish server/Assortment.Server --configuration Release --os linux --arch $TARGETARCH \
    --no-self-contained --output /app

# Ubuntu: OR-Tools has no build for Alpine's C library.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
ENV ASPNETCORE_HTTP_PORTS=50051 \
    Logging__Console__FormatterName=json
EXPOSE 50051

# A number, so that Kubernetes can tell that it is not root.
USER $APP_UID
ENTRYPOINT ["dotnet", "Assortment.Server.dll"]
