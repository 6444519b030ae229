"""Building certificates, and finding self-similar runs. The checker trusts none of this."""
