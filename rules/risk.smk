rule risk:
    """The curves of some cases, convolved with the hazard."""
    input:
        ancient(jobs.inputs("risk")),
    output:
        directory(".seismake/jobs/risk/{key}"),
    log:
        "logs/risk-{key}.log",
    priority: 1
    localrule: jobs.are_small("risk")
    threads: jobs.threads("risk")
    resources:
        mem_mb=jobs.memory_mb("risk"),
        runtime=jobs.minutes("risk"),
    shell:
        STEP


rule separation:
    """The gap between two buildings by each method, for some cases."""
    input:
        ancient(jobs.inputs("separation")),
    output:
        directory(".seismake/jobs/separation/{key}"),
    log:
        "logs/separation-{key}.log",
    priority: 1
    localrule: jobs.are_small("separation")
    threads: jobs.threads("separation")
    resources:
        mem_mb=jobs.memory_mb("separation"),
        runtime=jobs.minutes("separation"),
    shell:
        STEP
