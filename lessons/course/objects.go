package course

import (
	"fmt"
	"strings"

	"depthtutor/assets"
	"depthtutor/lessons/course/internal/tomltree"
)

// readScene reads a block's [[object]] tables and clearColor, either of which may be nil.
func (b block) readScene(list, clearColor *tomltree.Node) {
	shot := &b.step.shot
	scene, _ := assets.ParseScene(shot.Objects) // this reader wrote it
	if list != nil {
		scene.Objects = b.objects(list)
	}
	if clearColor != nil && b.check(clearColor, scene.SetClearColor(b.values(clearColor))) && list == nil && shot.Objects == "" {
		b.failAt(clearColor, "clearColor belongs to a scene of objects: add [[object]] tables to the block")
	}
	if len(b.mistakes) == 0 && len(scene.Objects) > 0 {
		shot.Objects = scene.String()
	}
}

func (b block) objects(list *tomltree.Node) (objects []*assets.SceneObject) {
	switch {
	case list.Kind != tomltree.List || len(list.Children) == 0:
		b.failAt(list, "each object is a table of its own: start it with a line [[object]], in double brackets")
		return nil
	case len(list.Children) > assets.MaxSceneObjects:
		b.failAt(list.Children[assets.MaxSceneObjects], fmt.Sprintf("a scene has more than %d objects, which is the limit: join some into a model", assets.MaxSceneObjects))
		return nil
	}
	for _, table := range list.Children {
		object, handlers := assets.NewSceneObject(), keys{}
		for _, key := range assets.SceneObjectKeys() {
			handlers[key] = func(node *tomltree.Node) { b.check(node, object.Set(key, b.objectValues(key, node))) }
		}
		isSound := b.readTable(table, handlers)
		if isSound {
			b.check(table, object.Check())
		}
		objects = append(objects, object)
	}
	return objects
}

func (b block) objectValues(key string, node *tomltree.Node) []string {
	switch {
	case key == "model", key == "texture" && !assets.IsBuiltinTexture(b.value(node)):
		return []string{b.assetPath(node)}
	case key == "name":
		return []string{strings.Join(strings.Fields(printable(b.value(node))), " ")}
	}
	return b.values(node)
}
