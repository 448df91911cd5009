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


rule vibration:
    """In place of a fit: curves from random vibration, with the simulated ones beside them."""
    input:
        ancient(jobs.inputs("vibration")),
    output:
        directory(".seismake/jobs/vibration/{key}"),
    log:
        "logs/vibration-{key}.log",
    priority: 1
    localrule: jobs.are_small("vibration")
    threads: jobs.threads("vibration")
    resources:
        mem_mb=jobs.memory_mb("vibration"),
        runtime=jobs.minutes("vibration"),
    shell:
        STEP
