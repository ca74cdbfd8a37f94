# No socket, and a network that allows nothing: `workerd test` only calls the module's `test`.
using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [(name = "main", esModule = embed "../out/main.mjs")], compatibilityDate = "2025-01-01")),
    (name = "internet", network = (allow = [])),
  ],
);
