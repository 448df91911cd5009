rule fragility:
    """Every method's curves, intervals and checks, for some cases."""
    input:
        ancient(jobs.inputs("fragility")),
    output:
        directory(".seismake/jobs/fragility/{key}"),
    log:
        "logs/fragility-{key}.log",
    priority: 1
    localrule: jobs.are_small("fragility")
    threads: jobs.threads("fragility")
    resources:
        mem_mb=jobs.memory_mb("fragility"),
        runtime=jobs.minutes("fragility"),
    shell:
        STEP
