defaults: &defaults
  retries: 3
  version: 1.10
  mode: 0123
client:
  <<: *defaults
  enabled: yes
  nothing: ~
shop:
  hosts: [a, b, c]
  "[odd key]": 1
logging.level.com.example.Token: debug
---
shop.hosts: [d]
---
spring.config.activate.on-profile: [prod, staging]
shop.greeting: Live
