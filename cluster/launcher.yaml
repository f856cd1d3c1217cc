# An on-demand head and spot workers on AWS, for Ray's cluster launcher. From the repository's root:
#   ray up cluster/launcher.yaml
#   ray rsync-up cluster/launcher.yaml orders.csv '~/orders.csv'
#   ray exec cluster/launcher.yaml 'tsga solve ~/orders.csv --address auto --time-limit 3600 --out ~/run'
#   ray rsync-down cluster/launcher.yaml '~/run/' run
#   ray down cluster/launcher.yaml
# `ray up` needs Ray 2.61 or later on your machine.
# First push the image from cluster/Dockerfile to where your nodes can pull it, and name it below.
cluster_name: tsga
max_workers: 4
# `ray up` makes a token on your machine if there is none, and copies it to every node.
auth_mode: token

# The launcher's own security group admits SSH from outside, and all else only from the cluster's nodes.
provider:
  type: aws
  region: us-west-2
  cache_stopped_nodes: false

auth:
  ssh_user: ubuntu

docker:
  image: tsga:0.1.0
  container_name: tsga

head_node_type: head
available_node_types:
  head:
    resources: {CPU: 0}
    node_config:
      InstanceType: m7i.xlarge
  worker:
    min_workers: 4
    max_workers: 4
    resources: {}
    node_config:
      InstanceType: c7i.4xlarge
      InstanceMarketOptions: {MarketType: spot}

# The image holds everything. Left out, these would install a Ray of the launcher's choosing.
setup_commands: []
head_setup_commands: []
worker_setup_commands: []

# `ray stop` acts inside the node's own container.
head_start_ray_commands:
  - ray stop
  - >-
    ray start --head --port=6379 --dashboard-host=127.0.0.1 --disable-usage-stats
    --autoscaling-config=~/ray_bootstrap_config.yaml
worker_start_ray_commands:
  - ray stop
  - ray start --address=$RAY_HEAD_IP:6379 --disable-usage-stats
