"""What a user should know about how a script was read."""

from __future__ import annotations

from pathlib import Path

from seismake.structures.opensees.script import Script

_LEAST_DAMPING = 0.005


def about_the_script(script: Script, name: str) -> list[str]:
    found, warnings = script.found, []
    if script.reason:
        warnings.append(
            f"{script.reason}, so it runs in OpenSees, which is much slower. `engine: opensees` ends this "
            "warning."
        )
    if found["damping"] is None:
        warnings.append(f"The damping of {name} could not be measured. Check that it sets some.")
    elif found["damping"] < _LEAST_DAMPING:
        warnings.append(
            f"{name} has next to no damping: {max(found['damping'], 0):.2%} in its first mode, which can "
            "overstate drifts by half. If its driver sets the damping, move that into "
            f"{script.call['function']}() or the script itself. zeroLength, truss and twoNodeLink elements "
            "take Rayleigh damping only with -doRayleigh."
        )
    tags = [tag for key in ("stick", "across_stick") if key in found for tag in found[key]["undamped"]]
    if tags and found["damping"] >= _LEAST_DAMPING:
        warnings.append(
            f"{name} sets Rayleigh damping on the stiffness, but the element {tags[0]} has no -doRayleigh "
            f"and so takes no part in it, as in OpenSees. The first mode has {found['damping']:.2%}."
        )
    for element in found["beams_with_mass"]:
        fault = "shakes that mass twice as hard" if element == "elasticBeamColumn" else "leaves that mass out"
        outcome = (
            "seismake does not, so the two differ" if script.is_captured else "These results have that fault"
        )
        warnings.append(
            f"{name} gives a planar {element} a -mass, and OpenSees 3.7.1 {fault}. {outcome}. Put the mass "
            "on the nodes instead."
        )
    if len(set(found["directions"])) > 1 and not found["across"]:
        warnings.append(
            f"{name} shakes its model in several directions. The study shakes it in direction "
            f"{min(found['directions'])} alone."
        )
    if found["pushes_at"]:
        file, line = found["pushes_at"]
        return [
            *warnings,
            f"{Path(file).name} starts a pushover on line {line}, and its model is taken as it stands "
            "there. Anything that it sets later, such as damping, is left out.",
        ]
    return warnings + [
        f"{name} defines the load pattern {tag} and never analyses it. It is no gravity load, so it is left "
        "out. If it belongs, analyse it in the script."
        for tag in found["left_out"]
    ]
