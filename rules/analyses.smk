rule analyses:
    """Time histories of some cases under one chunk of records."""
    input:
        ancient(jobs.inputs("analyses")),
    output:
        directory(".seismake/jobs/analyses/{key}"),
    log:
        "logs/analyses-{key}.log",
    priority: 2
    localrule: jobs.are_small("analyses")
    threads: jobs.threads("analyses")
    resources:
        mem_mb=jobs.memory_mb("analyses"),
        runtime=jobs.minutes("analyses"),
    shell:
        STEP


rule demands:
    """In place of analyses: read a table of results that were computed elsewhere."""
    input:
        ancient(jobs.inputs("demands")),
    output:
        directory(".seismake/jobs/demands/{key}"),
    log:
        "logs/demands-{key}.log",
    localrule: jobs.are_small("demands")
    threads: jobs.threads("demands")
    resources:
        mem_mb=jobs.memory_mb("demands"),
        runtime=jobs.minutes("demands"),
    shell:
        STEP


rule pushover:
    """The capacity curves of some structures."""
    input:
        ancient(jobs.inputs("pushover")),
    output:
        directory(".seismake/jobs/pushover/{key}"),
    log:
        "logs/pushover-{key}.log",
    localrule: jobs.are_small("pushover")
    threads: jobs.threads("pushover")
    resources:
        mem_mb=jobs.memory_mb("pushover"),
        runtime=jobs.minutes("pushover"),
    shell:
        STEP
