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
