rule analyses:
    """Time histories of some cases under one chunk of records."""
    input:
        ancient(jobs.inputs("analyses")),
    output:
        directory("cache/analyses/{key}"),
    log:
        "logs/analyses-{key}.log",
    priority: 2
    threads: jobs.threads("analyses")
    resources:
        mem_mb=jobs.memory_mb("analyses"),
        runtime=jobs.minutes("analyses"),
    shell:
        STEP
