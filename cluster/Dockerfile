# One image for the head, the workers and the driver. Build it from the repository's root:
#   docker build -f cluster/Dockerfile -t tsga:0.1.0 .
FROM python:3.11-slim

# KubeRay's probes use wget. The launcher's head sets up its workers over ssh, copies files with rsync and
# manages processes with procps.
RUN apt-get update \
    && apt-get install -y --no-install-recommends openssh-client procps rsync wget \
    && rm -rf /var/lib/apt/lists/*

COPY pyproject.toml README.md /opt/tsga/
COPY tsga /opt/tsga/tsga
COPY examples /opt/tsga/examples
# Job submission needs ray[default], and the launcher's autoscaler on AWS needs boto3.
# Keep Ray's version the same as in rayjob.yaml.
RUN pip install --no-cache-dir /opt/tsga "ray[default]==2.61.0" boto3

RUN useradd --create-home --uid 1000 ray
USER ray
WORKDIR /home/ray
# The launcher mounts the token at $HOME/.ray/auth_token, and takes HOME to be /root unless the image sets it.
ENV HOME=/home/ray \
    NUMBA_CACHE_DIR=/home/ray/.cache/numba
# A node with another kind of processor than this build's compiles once more.
RUN mkdir .ray && tsga compile

# The token comes at run time. It is never part of the image.
ENV RAY_AUTH_MODE=token \
    RAY_USAGE_STATS_ENABLED=0 \
    OPENBLAS_NUM_THREADS=1
CMD ["tsga", "--help"]
