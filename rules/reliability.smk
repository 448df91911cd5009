rule reliability:
    """The searches of some records, or some blocks of Monte Carlo's samples."""
    input:
        ancient(jobs.inputs("reliability")),
    output:
        directory(".seismake/jobs/reliability/{key}"),
    log:
        "logs/reliability-{key}.log",
    priority: 1
    localrule: jobs.are_small("reliability")
    threads: jobs.threads("reliability")
    resources:
        mem_mb=jobs.memory_mb("reliability"),
        runtime=jobs.minutes("reliability"),
    shell:
        STEP
