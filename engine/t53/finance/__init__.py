"""What "Adapted Assessment Tool & Collection of Technical and Economic KPIs" (IEA SHC Task 65, 2024) adds to a
Task 53 plant: the life-cycle cost-benefit analysis, building measures and wider key figures.
"""
