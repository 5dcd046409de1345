# What `track` reads from a prompt's words. Words match whole, in any case, singular or plural;
# a word written with a capital matches only as written. The subject with most points wins:
# a word of `names` is worth 3, and each different word of `hints` 1.
categories:
  react:
    names: React ReactJS react.js reactjs jsx tsx useState useEffect useReducer useContext useMemo
    hints: react component hook state
  api:
    names: api fastapi graphql REST restful openapi endpoint
    hints: route
  database:
    names: database sql postgres postgresql mysql sqlite mongodb
    hints: query queries schema migration
questions: what how why explain
frameworks: >-
  React Vue Angular Svelte Next.js Nuxt Node.js Express NestJS Redux Tailwind Django Flask FastAPI
  Rails Laravel Spring ASP.NET GraphQL Prisma SQLAlchemy PyTorch TensorFlow LangChain Flutter
  pytest Jest Playwright
# Frameworks that are everyday words too, and so count only with their capital, inside a sentence.
everyday: React Angular Express Flask Rails Spring Jest Playwright Flutter Svelte
