"""The configurator that `clutchcad serve` runs: a page, and plain HTTP routes. It needs the extra `web`.

`server` starts it. `app` joins `guard`, `part_routes` and `job_routes`. Geometry runs in `workers`, as `tasks`.
"""
