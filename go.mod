module github.com/deciflow/deciflow

go 1.26
