rule fragility:
    """Every method's curves, intervals and checks, for some cases."""
    input:
        ancient(jobs.inputs("fragility")),
    output:
        directory("cache/fragility/{key}"),
    log:
        "logs/fragility-{key}.log",
    priority: 1
    threads: jobs.threads("fragility")
    resources:
        mem_mb=jobs.memory_mb("fragility"),
        runtime=jobs.minutes("fragility"),
    shell:
        STEP
