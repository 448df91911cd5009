rule calibration:
    """The mean intensity of a synthetic process or of a set of records."""
    input:
        ancient(jobs.inputs("calibration")),
    output:
        directory(".seismake/jobs/calibration/{key}"),
    log:
        "logs/calibration-{key}.log",
    priority: 3
    localrule: jobs.are_small("calibration")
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
        directory(".seismake/jobs/records/{key}"),
    log:
        "logs/records-{key}.log",
    priority: 3
    localrule: jobs.are_small("records")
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
        directory(".seismake/jobs/selection/{key}"),
    log:
        "logs/selection-{key}.log",
    localrule: jobs.are_small("selection")
    threads: jobs.threads("selection")
    resources:
        mem_mb=jobs.memory_mb("selection"),
        runtime=jobs.minutes("selection"),
    shell:
        STEP


rule spectra:
    """Compare the spectra of record sets."""
    input:
        ancient(jobs.inputs("spectra")),
    output:
        directory(".seismake/jobs/spectra/{key}"),
    log:
        "logs/spectra-{key}.log",
    localrule: jobs.are_small("spectra")
    threads: jobs.threads("spectra")
    resources:
        mem_mb=jobs.memory_mb("spectra"),
        runtime=jobs.minutes("spectra"),
    shell:
        STEP
