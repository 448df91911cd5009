rule calibration:
    """The mean intensity of a synthetic process or of a set of records."""
    input:
        ancient(jobs.inputs("calibration")),
    output:
        directory("cache/calibration/{key}"),
    log:
        "logs/calibration-{key}.log",
    threads: jobs.threads("calibration")
    resources:
        mem_mb=jobs.memory_mb("calibration"),
        runtime=jobs.minutes("calibration"),
    shell:
        STEP


rule records:
    """Read or draw one chunk of records."""
    input:
        ancient(jobs.inputs("records")),
    output:
        directory("cache/records/{key}"),
    log:
        "logs/records-{key}.log",
    priority: 3
    threads: jobs.threads("records")
    resources:
        mem_mb=jobs.memory_mb("records"),
        runtime=jobs.minutes("records"),
    shell:
        STEP


rule selection:
    """Choose and scale the records of a pool that match a target spectrum."""
    input:
        ancient(jobs.inputs("selection")),
    output:
        directory("cache/selection/{key}"),
    log:
        "logs/selection-{key}.log",
    threads: jobs.threads("selection")
    resources:
        mem_mb=jobs.memory_mb("selection"),
        runtime=jobs.minutes("selection"),
    shell:
        STEP
