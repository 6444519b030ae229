"""What any ledger needs: a claim, a comparison and a report. It knows no paper."""
