# Replicas of the server behind dns+http://assortment:50051. See docs/deployment.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: assortment
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: assortment
  template:
    metadata:
      labels:
        app.kubernetes.io/name: assortment
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 80
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: server
          image: assortment-server:0.2.0
          ports:
            - name: grpc
              containerPort: 50051
          env:
            - name: Assortment__ApiKeys
              valueFrom:
                secretKeyRef:
                  name: assortment
                  key: api-keys
            # With no CPU limit, the default would be all of the node's cores.
            - name: Assortment__SolverThreads
              value: "2"
            # Longer than the default time limit of a solve.
            - name: Assortment__ShutdownGraceSeconds
              value: "35"
          resources:
            requests:
              cpu: "2"
              memory: 4Gi
            limits:
              memory: 4Gi
          startupProbe:
            grpc:
              port: 50051
            periodSeconds: 1
            failureThreshold: 60
          readinessProbe:
            grpc:
              port: 50051
            periodSeconds: 5
            timeoutSeconds: 3
          # This name stays serving during the grace period, when the others do not.
          livenessProbe:
            grpc:
              port: 50051
              service: liveness
            timeoutSeconds: 5
          lifecycle:
            # Clients drop the replica from their DNS answer before it begins to refuse calls.
            preStop:
              sleep:
                seconds: 35
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: temporary
              mountPath: /tmp
      volumes:
        - name: temporary
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: assortment
spec:
  # Headless: a cluster address would balance connections, and gRPC makes only one.
  clusterIP: None
  selector:
    app.kubernetes.io/name: assortment
  ports:
    - name: grpc
      port: 50051
      appProtocol: kubernetes.io/h2c
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: assortment
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: assortment
  minReplicas: 2
  maxReplicas: 20
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: assortment
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: assortment
