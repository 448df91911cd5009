"""The list of types of analysis, to which a new one is added."""

from typing import Annotated

from pydantic import Field

from seismake.analyses.analysis_settings import Analysis
from seismake.p695.p695_settings import P695
from seismake.random_vibration.vibration_settings import RandomVibration
from seismake.reliability.reliability_settings import Reliability
from seismake.separation.separation_settings import Separation

StudyAnalysis = Annotated[
    Analysis | Separation | RandomVibration | Reliability | P695, Field(discriminator="type")
]
