"""Names from Arabic script to Latin letters (Semmar and Saadane 2014, section 2.2)."""
