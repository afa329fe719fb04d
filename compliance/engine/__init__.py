"""Packs, rules, limits, overlays, waivers and findings. It knows no standard."""
