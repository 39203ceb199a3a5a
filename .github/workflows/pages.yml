# The tests run this workflow's scripts on a local repository. It has not been tried on GitHub.
name: Check the book, and publish a tagged version

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        with:
          name: book
          path: _build/html

  pages:
    if: startsWith(github.ref, 'refs/tags/v')
    runs-on: ubuntu-latest
    permissions:
      pages: read
    outputs:
      ready: ${{ steps.ask.outputs.ready }}
    steps:
      - id: ask
        name: Ask whether this repository has Pages
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if ! answer=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .build_type 2>&1); then
            [[ $answer == *"HTTP 404"* ]] || { echo "$answer"; exit 1; }
          fi
          if [ "$answer" = workflow ]; then
            echo ready=true >> "$GITHUB_OUTPUT"
          else
            echo "::notice::Publishing is skipped. To publish, choose GitHub Actions as the source under Settings, Pages."
          fi

  publish:
    if: needs.pages.outputs.ready == 'true'
    needs: [build, pages]
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      contents: write
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: book
          path: _build/html
      - id: assemble
        name: Keep this version on the branch "published", and assemble all versions
        # The push is not forced and comes first, so a site that lacks a version is never deployed.
        run: |
          git worktree add --quiet --detach _build/archive
          if [ -n "$(git ls-remote --heads origin published)" ]; then
            git fetch --quiet --depth 1 origin published:published
            git -C _build/archive switch --quiet published
          else
            git -C _build/archive switch --quiet --orphan published
          fi
          python3 -m chapters.tools.publish "$GITHUB_REF_NAME" _build/html _build/archive _build/site
          git -C _build/archive add --all
          git -C _build/archive diff --cached --quiet ||
            git -C _build/archive -c user.name="github-actions[bot]" \
              -c user.email="github-actions[bot]@users.noreply.github.com" \
              commit --quiet --message "Keep $GITHUB_REF_NAME"
          git push --quiet origin published
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/site
      - id: deployment
        uses: actions/deploy-pages@v5
