import { Project } from "../../server/src/project/project";
import { type Files, Tree } from "./tree";

export function openProject(files: Files): { tree: Tree; project: Project } {
  const tree = new Tree(files);
  return { tree, project: new Project({ roots: [tree.root] }) };
}
