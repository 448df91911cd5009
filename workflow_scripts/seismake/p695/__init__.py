"""The evaluation of collapse by FEMA P695 (2009), Quantification of Building Seismic Performance Factors."""
