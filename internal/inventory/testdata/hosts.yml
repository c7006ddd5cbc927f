# The same hosts as hosts.ini.
all:
  vars:
    ansible_user: ubuntu
  hosts:
    localhost:
      ansible_connection: local
  children:
    chain:
      vars:
        region: overridden
        ansible_ssh_common_args: -o ProxyJump=me@gate.example
      children:
        east:
          vars:
            region: us-east-1
          hosts:
            gov[08:10:2].example:
              ansible_port: 2222
            legacy:
              ansible_host: 203.0.113.7
              ansible_user: old one
              private_ip: 10.0.0.7
        west:
          hosts:
            db-a: &west
              region: us-west-2
            db-b:
              <<: *west
