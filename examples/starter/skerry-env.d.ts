/// <reference types="skerry" />
