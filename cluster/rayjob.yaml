# Solves one shop on a Ray cluster that KubeRay makes for the job and removes afterwards.
#   kubectl apply -f cluster/rayjob.yaml
# First push the image from cluster/Dockerfile to where your nodes can pull it, and name it below.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: tsga-runs
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 5Gi
---
# Ray's metrics ports take no token, so only this job's pods and the operator may reach its pods at all.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tsga
spec:
  podSelector:
    matchLabels: {app: tsga}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: tsga}
    - from:
        - namespaceSelector: {}
          podSelector:
            matchLabels: {app.kubernetes.io/component: kuberay-operator}
      ports:
        - port: 8265
---
apiVersion: ray.io/v1
kind: RayJob
metadata:
  name: tsga
spec:
  # The driver runs on the head, the only pod that needs the volume. To continue a run that was cut short:
  # tsga resume /runs/example --address auto
  entrypoint: >-
    tsga solve /opt/tsga/examples/paper.csv --address auto --time-limit 600 --trajectories 16
    --out /runs/example
  shutdownAfterJobFinishes: true
  rayClusterSpec:
    rayVersion: "2.61.0"
    # KubeRay 1.6 or later makes a token and gives it to every pod.
    authOptions:
      mode: token
    headGroupSpec:
      serviceType: ClusterIP
      rayStartParams:
        num-cpus: "0"
      template:
        metadata:
          labels: {app: tsga}
        spec:
          securityContext: {runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000}
          containers:
            - name: head
              image: tsga:0.1.0
              resources:
                limits: {cpu: "2", memory: 4Gi}
              volumeMounts:
                - {name: runs, mountPath: /runs}
          volumes:
            - name: runs
              persistentVolumeClaim: {claimName: tsga-runs}
    workerGroupSpecs:
      - groupName: workers
        replicas: 4
        minReplicas: 4
        maxReplicas: 4
        rayStartParams: {}
        template:
          metadata:
            labels: {app: tsga}
          spec:
            securityContext: {runAsNonRoot: true, runAsUser: 1000}
            containers:
              - name: worker
                image: tsga:0.1.0
                resources:
                  limits: {cpu: "4", memory: 4Gi}
  submitterPodTemplate:
    metadata:
      labels: {app: tsga}
    spec:
      restartPolicy: Never
      containers:
        - name: submitter
          image: tsga:0.1.0
